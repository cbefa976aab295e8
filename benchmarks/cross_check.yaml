# The columns of cross_check.py. They are small, so that converged meshes are affordable.
base:
  member:
    type: laced
    length: 1000
    chord: {h: 100, b: 40, tw: 4, tf: 6, r: 0}
    arrangement: tip-to-tip
    width: 120
    lacing: {pattern: single, bar: {width: 20, thickness: 4}, advance: 140, joint: riveted}
    tie_plates: {length: 80, thickness: 5}
  steel: {fy: 350, fu: 450, E: 200000}
  mesh: {aspect: 2}
  analysis: {threads: 1}

# A coarser mesh, then the one that is compared: elements over the web, or those, their aspect
# and perhaps the elements along a bar.
meshes: {calculix: [4, 6], builtin: [12, 18]}

columns:
  stocky:
    about: X-lacing, 600 mm
    set: {member.length: 600, member.lacing.pattern: double, member.lacing.advance: 110}
  slender-in-plane:
    about: narrow, 2.1 m, no local waves
    set:
      member.length: 2120
      member.chord.b: 30
      member.width: 70
      member.lacing.bar.width: 14
      imperfections.local: 0
    # Its soft lacing makes the flange's give under a rivet count, which long elements misjudge.
    meshes: {calculix: [[4, 4.5], [4, 1.5]], builtin: [[12, 2], [18, 1.5]]}
  slender-out-of-plane:
    about: wide, 2.7 m, no local waves
    set:
      member.length: 2680
      member.width: 160
      member.lacing.advance: 210
      imperfections.local: 0
      mesh.aspect: 4.5
  thin-webbed:
    about: h/tw = 90, 440 mm
    set:
      member.length: 440
      member.chord: {h: 180, b: 40, tw: 2, tf: 4, r: 0}
      member.width: 160
      member.tie_plates: {length: 80, thickness: 3}
      mesh.aspect: 1.2
    meshes: {calculix: [8, 12], builtin: [20, 30]}
  welded:
    about: back to back, welded X-lacing
    set:
      member.length: 880
      member.arrangement: back-to-back
      member.width: 130
      member.lacing.pattern: double
      member.lacing.advance: 180
      member.lacing.joint: welded
    # Its first mode is that of the clamped bars, which need more bricks along them.
    critical_meshes: {calculix: [[6, 1, 32], [10, 1.5, 48]], builtin: [[18, 1, 32], [24, 1, 48]]}
  fillets:
    about: r = 8 mm
    set: {member.length: 720, member.chord.r: 8}
  eccentric:
    about: pins 15 mm off in x, 10 mm in y, 100 mm beyond the ends
    set:
      supports.bottom: {ex: 15, ey: 10, ez: 100}
      supports.top: {ex: 15, ey: 10, ez: 100}
  long-panels:
    about: back to back; the chords buckle between rivets
    set:
      member.length: 1360
      member.arrangement: back-to-back
      member.chord.b: 30
      member.width: 170
      member.lacing.advance: 300
      mesh.aspect: 2.5
  battened:
    about: riveted battens, four panels
    set:
      member:
        type: battened
        length: 1040
        chord: {h: 100, b: 30, tw: 4, tf: 6}
        arrangement: tip-to-tip
        width: 90
        battens: {length: 60, thickness: 5, spacing: 245, joint: riveted}
      imperfections.local: 0
      mesh.aspect: 3
    meshes: {calculix: [2, 4], builtin: [8, 12]}
    quantities: [peak]
  perforated:
    about: riveted covers, two slots each
    set:
      member:
        type: perforated
        length: 360
        chord: {h: 100, b: 30, tw: 4, tf: 6}
        arrangement: tip-to-tip
        width: 120
        cover: {thickness: 3, hole: {width: 40, length: 70}, spacing: 180}
    meshes: {calculix: [2, 4], builtin: [8, 12]}
  periodically-closed:
    about: three closures, 1.2 m
    set:
      member:
        type: periodically-closed
        length: 1200
        chord: {h: 60, b: 50, tw: 4, tf: 4}
        closure: {length: 80, pitch: 400, thickness: 4}
      imperfections.local: 0
      mesh.aspect: 4
    meshes: {calculix: [2, 4], builtin: [8, 12]}
    # On the coarser mesh CalculiX finds spurious modes, and so no critical load.
    quantities: [peak]
  cruciform:
    about: 200 x 7 mm, 1 m
    set:
      member: {type: cruciform, length: 1000, depth: 200, thickness: 7}
    meshes: {calculix: [8, 10], builtin: [10, 16]}
  flanged-cruciform:
    about: 160 mm deep, 1.6 m, no local waves
    set:
      member: {type: flanged-cruciform, length: 1600, section: {h: 160, b: 70, tw: 4, tf: 6, r: 6}}
      imperfections.local: 0
    meshes: {calculix: [[8, 8], [8, 6]], builtin: [[10, 3], [14, 3]]}
  top-chord:
    about: tapered channels, a cover above and lacing below, 1 m
    set:
      member:
        type: built-up
        length: 1000
        chord: {h: 60, b: 26, tw: 3, tf: 4, slope: 0.12}
        arrangement: back-to-back
        gap: 40
        faces:
          upper: {cover: {width: 110, thickness: 3}}
          lower: {lacing: {pattern: single, bar: {width: 14, thickness: 3}, advance: 100}}
      imperfections.direction: y
      imperfections.local: 0
    meshes: {calculix: [[2, 2], [4, 2.5]], builtin: [[8, 2], [12, 2]]}
    quantities: [peak]
  four-angles:
    about: a box, laced all round, 1 m
    set:
      member:
        type: built-up
        length: 1000
        angles: {leg: 24, t: 3}
        arrangement: box
        width: 80
        depth: 64
        faces:
          all: {lacing: {pattern: single, bar: {width: 12, thickness: 3}, advance: 125}}
      imperfections.direction: y
      imperfections.local: 0
    meshes: {calculix: [[2, 2], [4, 2]], builtin: [[8, 2], [12, 2]]}
    quantities: [peak]
  laced-i:
    about: two pairs of angles, 1 m
    set:
      member:
        type: built-up
        length: 1000
        angles: {leg_x: 24, leg_y: 32, t: 3}
        arrangement: i
        width: 100
        faces:
          middle: {lacing: {pattern: single, bar: {width: 14, thickness: 3}, advance: 100}}
      imperfections.direction: y
      imperfections.local: 0
    meshes: {calculix: [[2, 1.2], [4, 1.2]], builtin: [[8, 2], [12, 2]]}
    quantities: [peak]
  rolled:
    about: an angle 60 x 40 x 5 with its radii, 0.8 m
    set:
      member: {type: rolled, length: 800, section: {leg_x: 60, leg_y: 40, t: 5, r: 6, r_toe: 3}}
    meshes: {calculix: [[4, 2], [6, 2]], builtin: [[12, 2], [18, 2]]}
