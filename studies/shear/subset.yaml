# A seeded draw from study.yaml, on a mesh that one core runs in minutes.
name: shear-subset
base: ../column.yaml
set:
  imperfections: {local: +1/200, member: +1/500, chord: 0, lacing: 0, direction: x}
  mesh.preset: draft
table: subset.csv
labels: [section, bars]
analyses: [run, design]
