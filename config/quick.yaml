# Every figure from a small system. It is a smoke test, and gives no verdict on the paper.
melt: { file: data/small.data.xz, chains: 60, beads: 100, box: 18.8943 }
networks: { crosslinks: [200, 300, 400], replicates: 3 }
histograms:
  - { crosslinks: 200, published_kappa: 0.06 }
  - { crosslinks: 400, published_kappa: 0.12 }
walks:
  histogram_paths: 200
  sweep_paths: 40
  purge: { above: 1500, keep: 500 }
authors: { rates: [] }
trajectories: { distances: [20, 62] }
validation: { rates: [0.2, 0.5, 0.8], distances: [10, 15, 20, 30] }
theory: { rates: { first: 0.04, last: 0.16, count: 13 }, long_distances: [30, 45, 70, 100], radii: [0.5, 2] }
purging: { distance: 30, distances: [15, 30, 62], rates: [0.1, 0.5], sizes: [300, 1500] }
prediction: { holdout: { crosslinks: [] } }
tear: { cases: [soft, sparse-fast], runs: 3, damage: { stretches: [3, 4] } }
figures: { dpi: 100 }
