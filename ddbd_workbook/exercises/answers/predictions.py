"""The lessons' predictions. They stand here, so that a lesson does not show its own answers."""

from .key import prediction

prediction(
    "0a",
    "The owner wants less damage, and lowers the drift limit from 2.5 % to 1.5 %. What happens to "
    "the base shear?",
    "It rises by about 10 %",
    "It rises by about 50 %",
    "It more than doubles",
    right=3,
    because="It goes from 499 to 1377 kN. A smaller displacement needs a shorter period, and so a "
    "stiffer frame. At 1.5 % the frame as a whole is also just short of its yield drift, so the "
    "method gives it no extra damping. "
    "Less damage has a price, and the method shows it at once.",
)
prediction(
    "1a",
    "El Centro shakes an oscillator with a period of 1 s. We raise its damping from 5 % to 20 %, "
    "which is four times as much. What happens to its peak displacement?",
    "It falls to a quarter",
    "It falls to a little under a half",
    "It hardly changes",
    right=2,
    because="It falls from 0.113 to 0.046 m. Damping needs time to remove energy, and an "
    "earthquake gives it only a few large cycles. At most periods it falls less than this: the "
    "5 % spectrum has a peak at 1 s, and damping smooths the peaks away.",
)
prediction(
    "2a",
    "We change the twelve bars from 16 mm to 32 mm, which is four times as much steel. What "
    "happens to the yield curvature?",
    "It grows by less than a quarter",
    "It about doubles",
    "It becomes four times as large",
    right=1,
    because="The strength nearly triples, but the bars are the same distance from the neutral axis "
    "as before, or nearly so. They reach their yield strain at almost the same curvature. The "
    "first line becomes steeper, and its corner moves up.",
)
prediction(
    "2b",
    "Try several records, periods and strengths. How close is the substitute's peak to the peak of "
    "the yielding oscillator, most of the time?",
    "Within 1 %",
    "Within about 20 %",
    "Out by a factor of two",
    right=2,
    because="We tried 60 settings of these controls. About three in four were within 20 %, and on "
    "average they agreed within 2 %. A few were out by a factor of about two. So the "
    "substitute structure is right on average, as a code's spectrum is. It does not predict one "
    "earthquake.",
)
prediction(
    "3a",
    "We make the beams deeper, from 0.45 m to 0.70 m. What happens to the base shear?",
    "It rises, because a stiffer frame attracts more force",
    "It stays the same, because the drift limit is the same",
    "It falls",
    right=3,
    because="It falls by about a seventh. Deeper beams yield at a smaller drift. At the same drift "
    "limit they are further past yield, so they give more damping. The stiffness that the frame "
    "needs is a result of the design. The beam depth does not set it.",
)
prediction(
    "4a",
    "We make both spans 5 m, so that their mean stays the same. What happens to the beam moments?",
    "They rise in the span that grew, and fall in the other",
    "They all stay the same",
    "They all fall",
    right=2,
    because="The mean span is the same, so the base shear is too. We share the moment among the "
    "beam ends, and their number has not changed. What changes is the beams' shears. They are now "
    "equal on both sides of the middle column, so its axial force from the earthquake is zero.",
)
prediction(
    "5a",
    "We make the walls longer and longer, from 5 m to 14 m. What does the base shear do?",
    "It keeps falling",
    "It keeps rising",
    "It falls, and then it rises",
    right=3,
    because="At first a longer wall yields sooner, so it gives more damping and needs less "
    "strength. But its limit curvature, 0.072 / lw, is falling too. From about 9 m the strain "
    "limit governs. The design drift must then come down, and the base shear goes up. (The two "
    "small steps are where P-Δ is switched on and off.)",
)
prediction(
    "6a",
    "We raise the frame share from 0.25 to 0.4. What happens to the base shear?",
    "It changes by less than 5 %",
    "It falls by about a quarter",
    "It rises by about a half",
    right=1,
    because="The contraflexure point comes down from 19.7 to 14.5 m, but the base shear only goes "
    "from 3476 to 3341 kN. The drift limit still sets the displacement. So here you can choose "
    "the share to suit the members. Lesson 7 explains the steep rise a little further on.",
)
prediction(
    "7a",
    "We take all four links away. Which changes more, in per cent?",
    "The base shear",
    "The walls' base moment",
    "Both change by about the same",
    right=2,
    because="The walls' moment rises by 29 %, and the base shear by under 5 %. The base shear "
    "comes from the displacement and the damping, and here links change those little. Links "
    "move strength from one place to another much more than they save it.",
)
prediction(
    "8a",
    "Deeper beams yield sooner. If we change from W21 to W30, how much base shear do we save?",
    "Less than 10 %",
    "About 25 %",
    "About 50 %",
    right=1,
    because="We save 7 %. The walls set the sway, so Δd does not move. The frames can act "
    "only through their half of the damping. Go the other way, to W12, and the frames' mean "
    "ductility falls under 1.",
)
prediction(
    "9a",
    "A code uses one factor, R = μ = 5, at every period. Which of these buildings does that leave "
    "furthest short of the strength that it needs?",
    "A low, stiff one, with a period of 0.2 s",
    "Our frame, at 0.48 s",
    "A tall, flexible one, at 1.5 s",
    right=1,
    because="At 0.2 s the rule allows only R = 3, so the building needs two thirds more strength "
    "than it is given. At 1.5 s the rule agrees. The gap also grows with the ductility. Low, stiff "
    "buildings are the ones that a single factor serves worst.",
)
prediction(
    "10a",
    "We halve the drift limit, from 2 % to 1 %. What happens to the two base shears?",
    "Both about double",
    "By force it stays the same, and by displacement it doubles",
    "By force it stays the same, and by displacement it more than triples",
    right=3,
    because="The code's three steps never look at the drift. By displacement, the frame must be "
    "much stiffer, and it also stops yielding and loses its extra damping. It goes from 2009 to "
    "6534 kN.",
)
prediction(
    "11a",
    "In the earthquake, which hinges yield first?",
    "The beams of the lowest floors",
    "The beams of the upper floors",
    "The base of the wall",
    right=3,
    because="The wall yields at a drift of about 1 %, and the frames at 1.74 %. So the wall goes "
    "first in all seven records. Most upper beams follow, because a wall drifts most high up. "
    "They only just yield, so which ones do depends on the record. The two lowest floors just "
    "escape in these seven, but often yield in others.",
)
prediction(
    "12a",
    "Take the walls away, so that the school has frames alone, with the same drift limit. "
    "What happens to its base shear?",
    "It falls, because frames are more flexible than walls",
    "It stays about the same, because the drift limit is the same",
    "It rises",
    right=3,
    because="It rises by about a third. In this method the stiffness is a result, and not an "
    "input. The walls yielded early, and the frames yield late. So without the walls the damping "
    "falls from 12 % to 9 %. That is half of the rise. A frame also drifts most low down, so it "
    "may move less, and more of its mass moves.",
)
prediction(
    "13a",
    "Suppose that the builder had used twice as many stirrups, at 100 mm. The frame's strength "
    "would be the same. Which drift would gain more?",
    "The drift at shear failure",
    "The drift at which the column drops its load",
    "Both would double",
    right=2,
    because="Shear failure moves from 2.19 to 2.70 %, which raises the capacity ratio to 0.84. "
    "Axial failure moves from 2.54 to 4.09 %, because the stirrups are all that hold the crack "
    "shut. So stirrups buy some capacity, and a great deal of margin against collapse.",
)
prediction(
    "14a",
    "A yielding oscillator reaches a ductility of about 3. We give an elastic one its secant "
    "period, but only 5 % damping. How far does that one move?",
    "About as far",
    "About half as far again",
    "About three times as far",
    right=2,
    because="The softer spring moves much further, and only damping can bring it back. Slide the "
    "damping until the dot meets the line. It takes about 14 %, which is what lesson 2's rule "
    "gives. A weaker oscillator needs a little more.",
)
prediction(
    "15a",
    "The frame's partitions cannot slide, so its limit in the frequent earthquake falls from 1 % "
    "to 0.75 %. What happens to the strength that this earthquake asks for?",
    "It rises by about a third",
    "It rises by about three quarters",
    "It triples",
    right=2,
    because="The frame is elastic, so only its stiffness counts. Three quarters of the "
    "displacement needs three quarters of the period, and so 16/9 of the stiffness. The yield "
    "displacement has not changed, so the strength must grow as much. Better partitions may be "
    "the cheaper answer.",
)
prediction(
    "16a",
    "The right edge will move furthest. How far will the left edge move, where the long wall is?",
    "Nearly as far",
    "About two thirds as far",
    "About a quarter as far",
    right=3,
    because="The floor swings about the long wall, rather like a door. The short wall takes nearly "
    "all the damage, while the long one has ductility that it hardly uses.",
)
