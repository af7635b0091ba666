extends: nomogram.yaml
scales:
  - var: diameter
    unit: mm
    values: [40, {value: 80, name: medium}, 100, 120]
    back: {var: mass, unit: kg, title: Weight}
  - {var: time, unit: h, scale: log}
  - {var: temperature, unit: °C, range: [2, 20]}
given: {density: 1000 kg/m3}
steps: [[diameter, temperature, time]]
wording:
  convert_how: "{name} auf der anderen Seite ablesen."
  lay: Linie {letter} markieren
  lay_how: Lineal von {first} nach {second} legen.
  on_line: Marke auf Linie {letter}
  on_grid: Schnittpunkt von {first} und {second}
  ladder_how: Den Leitlinien bis {letter} folgen.
  ladder_named_how: Den Leitlinien folgen.
  block_up_how: Von {first} hinauf zur Kurve für {second}.
  block_down_how: Von {first} hinüber zur Kurve für {second}.
  two_answers: Zwei Lösungen oder keine.
  zone_how: Das Band zeigt, ob die Regel erfüllt ist.
  both: "{first} und {second}"
  for_step: für Schritt {number}
  up_to: bis {limit}
  at_least: mindestens {limit}
  conversion: Ein Ablesefehler kostet {pencil}.
