# The top chord of a riveted truss: two channels, a cover plate above and lacing below.
member:
  type: built-up
  length: 25 ft
  chord: C15x33.9
  arrangement: back-to-back
  gap: 10 in
  faces:
    upper: {cover: {width: 18 in, thickness: 3/8 in}}
    lower:
      lacing: {pattern: double, bar: {width: 2.5 in, thickness: 3/8 in}, angle: 45}
      tie_plates: {length: 18 in, thickness: 3/8 in}
steel: {fy: 33 ksi, fu: 60 ksi, E: 29000 ksi}
