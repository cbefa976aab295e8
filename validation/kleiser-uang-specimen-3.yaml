# Tested by Kleiser and Uang. The test load and each input's origin: kleiser-uang.toml.
name: Specimen 3
member:
  type: laced
  length: 7146
  chord:
    h: 337
    angle: {leg: 76, t: 8}
    plate: {h: 330, t: 8, steel: {fy: 324, fu: 478}}
  arrangement: back-to-back
  width: 437
  lacing:
    pattern: double
    bar: {width: 38, thickness: 8}
    advance: 365
    joint: riveted
    steel: {fy: 327, fu: 484}
  tie_plates: {length: 553, thickness: 7, offset: 530, steel: {fy: 327, fu: 484}}
steel: {fy: 338, fu: 489, E: 200000}
supports:
  bottom: {ex: 0, ez: 400, rotation_out_of_plane: fixed}
  top: {ex: 0, ez: 400, rotation_out_of_plane: fixed}
imperfections:
  local: +1/200
  member: +1/1000
  chord: +1/1000
  lacing: +1/1000
  direction: x
  residual_stress: beyer
