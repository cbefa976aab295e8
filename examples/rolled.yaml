# One rolled column. Any I-section, channel, tee or angle may stand here: try L100x100x10.
member:
  type: rolled
  length: 4000
  section: HEB 200
steel: {fy: 235, fu: 360, E: 210000}
