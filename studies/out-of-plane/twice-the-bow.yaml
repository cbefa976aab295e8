# subset.yaml with a member bow of L/500, that of the thesis's chapter 4. Chapter 6 states L/1000.
name: out-of-plane-twice-the-bow
base: ../column.yaml
set:
  steel: {fy: 350, fu: 450, E: 200000}
  imperfections.member: +1/500
  imperfections.direction: y
  mesh.preset: draft
table: subset.csv
labels: [section, bars]
analyses: [run, design]
