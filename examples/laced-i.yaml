# A truss vertical: two pairs of angles, with lacing riveted between the angles of each pair.
member:
  type: built-up
  length: 16 ft
  angles: {name: L4x3x3/8, leg_x: 3 in, leg_y: 4 in}  # the long legs form the flanges
  arrangement: i
  width: 12.5 in
  faces:
    middle:
      lacing: {pattern: single, bar: {width: 2.25 in, thickness: 3/8 in}, angle: 60}
      tie_plates: {length: 12 in, thickness: 3/8 in}
steel: {fy: 33 ksi, fu: 60 ksi, E: 29000 ksi}
