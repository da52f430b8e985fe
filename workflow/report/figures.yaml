# Each figure, the tables that it is made from, and its caption in the report.
fig01_paths:
  tables: [routes, distributions, moments, kappa]
  caption: >-
    (a) Shortest paths from one typical node to targets ever farther along the cell, in projection.
    (b) Their lengths from every node of one network. The histogram moves with distance and keeps its width.
fig02_trees:
  tables: [trees]
  caption: >-
    Two simulated family trees. (a) A classical walker splits into three at once. (b) With delayed
    branching, one walker first takes a step along the cross-link, and only then splits in two.
fig03_msid:
  tables: [msid, msid_fit]
  caption: >-
    Mean-squared internal distance of the chains, beside the authors' published values and a
    correlated walk with the same plateau. The walk reaches that plateau too early.
fig04_bcrw_densities:
  tables: &densities [distributions, moments, kappa]
  caption: >-
    Paths across the cell in one network, against the first-passage time of the correlated walk
    (BCRW), at the branching rate that we measure and at the one that the paper gives.
fig05_bcrw_offsets:
  tables: *densities
  caption: >-
    The BCRW as the target moves away: (a) distributions at the measured rate, against one network;
    (b) mean and (c) standard deviation, against the average over the networks;
    (d) as (a), at the rate that the paper gives, if there is one.
fig06_bcrw_rates:
  tables: &rates [sweep]
  caption: >-
    The BCRW across densities: (a) the inverse slope of mean against distance, and (b) the standard
    deviation across the cell. Open squares repeat networks at the rates that the paper gives them.
fig07_brw_densities:
  tables: *densities
  caption: As figure 4, for independent jumps of one length, scaled to the MSID (BRW).
fig08_brw_offsets:
  tables: *densities
  caption: As figure 5, for the scaled BRW.
fig09_brw_rates:
  tables: *rates
  caption: As figure 6, for the scaled BRW.
fig10_gbrw_densities:
  tables: *densities
  caption: As figure 4, for Gaussian jumps scaled to the MSID (GBRW).
fig11_gbrw_offsets:
  tables: *densities
  caption: As figure 5, for the scaled GBRW.
fig12_gbrw_rates:
  tables: [sweep, theory]
  caption: >-
    As figure 6, for the scaled GBRW. Dotted curves are the slopes of the asymptotes, for the GBRW
    and for the branching Brownian motion (BBM) that grows as fast.
fig13_trajectories:
  tables: [trajectories]
  caption: >-
    The winning path of one unit-jump BRW, with the start of each side branch, in projection.
    Below it, as many bonds laid through the 8-chain lattice.
fig14_walk_speeds:
  tables: [validation]
  caption: >-
    The speed from a fit of q / c₁ + B log q + C to mean first-passage times, against the theory,
    for (a) unit jumps and (b) Gaussian jumps of unit variance. The same fit to the exact means
    separates the error of the fit from that of purging.
fig15_bbm_speed:
  tables: [validation]
  caption: As figure 14, for branching Brownian motion of unit diffusivity.
fig16_intercepts:
  tables: *rates
  caption: The intercept of the line through mean against distance, for the networks and each model.
fig17_eight_chain:
  tables: [theory]
  caption: >-
    Distance gained per bond in theory, with all jumps scaled to the MSID. Shortest paths in the
    8-chain lattice are more tortuous, so it overrates the stretch at which they pull taut.
fig18_purging:
  tables: [purging]
  caption: >-
    How far purging moves (a-c) the mean and (d-f) the standard deviation of the unit BRW from
    the exact law, against distance, branching rate, and the number of walkers that sets off a purge.
fig19_causes:
  tables: [causes, kappa]
  caption: >-
    The gap between the scaled BRW at the measured rate and the networks, cause by cause, as log
    ratios. Interplay is what the causes do only together; unexplained is what the prediction misses.
    The bars above the last add up to it.
fig20_prediction:
  tables: [prediction, kappa]
  caption: >-
    Error of the prediction without molecular dynamics in (a) the mean at each offset, (b) c̄₁ and
    (c) the standard deviation. Open circles are a melt of another chain length and cell.
