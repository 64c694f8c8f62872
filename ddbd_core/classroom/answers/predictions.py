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
    "stiffer frame. At 1.5 % the hinges also stop yielding, so the frame loses its extra damping. "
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
    because="It falls from 0.113 to 0.046 m. Damping needs time to remove energy, and the peak "
    "comes after only a few cycles. So four times the damping does not give a quarter of the "
    "movement. Notice too that damping smooths the peaks and valleys of the spectrum.",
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
    because="We tried 60 settings of these controls. About four in five were within 20 %, and on "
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
