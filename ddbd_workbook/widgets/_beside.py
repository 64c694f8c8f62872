"""The style of an explorer whose controls stand in a column beside its results."""

# 560 px is what JupyterLab leaves of a screen of 768, with a browser's own bars.
BESIDE_STYLE = """<style>
.ddbd-beside { flex-flow: row wrap; gap: 0 8px; font-size: 12px }
.ddbd-beside > :first-child { display: none }
.ddbd-beside > :nth-child(2) { flex: 0 1 440px; max-height: 560px; overflow: hidden auto }
.ddbd-beside > :nth-child(2) > * { flex: none }
.ddbd-beside > :nth-child(2) :is(.widget-inline-hbox, label, select, button, input[type=text]) {
  font-size: 12px; height: 20px; min-height: 0; line-height: 20px }
.ddbd-beside .widget-checkbox input { vertical-align: middle }
.ddbd-beside button { margin: 2px 6px 0 0 }
.ddbd-beside > :nth-child(3) { flex: 1 1 420px; min-width: 0 }
.ddbd-beside .widget-html-content { font-size: 12px; line-height: 1.35; min-width: 0 }
.ddbd-beside :is(p, ul) { margin: 2px 0 }
.ddbd-picture { flex: none; max-height: 215px; object-fit: contain; margin: 0 }
.ddbd-numbers, .ddbd-alerts, .ddbd-notes { flex: none; margin: 0 }
.ddbd-numbers tbody { display: flex; flex-wrap: wrap; gap: 0 12px }
.ddbd-numbers td:nth-child(2) { font-weight: bold }
.ddbd-working { flex: 1 1 0; margin: 2px 0 0; overflow: auto; display: block;
  border-top: 1px solid #8886 }
.ddbd-beside > :has(.ddbd-step) { min-height: 560px }
.ddbd-beside > :has(.ddbd-step) .ddbd-working { min-height: 184px }
.ddbd-working h5 { margin: 8px 0 2px; font-size: 13px }
.ddbd-step { display: grid; grid-template-columns: minmax(0, 1fr) 84px 68px; align-items: center;
  text-align: right; border-bottom: 1px solid #8883 }
.ddbd-step > div { text-align: left; overflow: auto hidden; padding-bottom: 3px }
.ddbd-step math { font-size: 13px; math-style: normal }
.ddbd-head { position: sticky; top: 0; background: var(--jp-layout-color0, white); z-index: 1 }
.ddbd-working i { font-style: normal; opacity: 0.65 }
.ddbd-moved { background: #E69F0040 }
.ddbd-rows { overflow-x: auto }
.ddbd-rows :is(td, th) { text-align: right; padding: 0 5px }
.ddbd-rows td { white-space: nowrap }
</style>"""
