import math

import numpy as np
import pytest
from scipy import stats

from polypath.base.moments import fit_line, fit_speed, kolmogorov_distance, sample_summary
from polypath.plots.marks import histogram
from polypath.study.claims.verdict import Claim, ratio, worst


def test_summaries_equal_numpy():
    x = np.random.default_rng(0).poisson(30, 5001)
    summary = sample_summary(x)
    assert (summary["mean"], summary["sd"], summary["median"]) == pytest.approx(
        (x.mean(), x.std(), np.median(x))
    )
    assert summary["sd_error"] == pytest.approx(x.std() / math.sqrt(2 * len(x)), rel=0.05)
    assert math.isnan(sample_summary([])["mean"])


def test_kolmogorov_distance_equals_scipy():
    x, y = np.random.default_rng(1).poisson([[20], [22]], (2, 300))
    assert kolmogorov_distance(x, np.ones(300), y, np.ones(300)) == pytest.approx(
        stats.ks_2samp(x, y).statistic
    )


def test_fits_recover_their_laws_and_ignore_noise_that_a_sample_shares():
    q, luck = np.array([10.0, 20, 40, 60]), np.array([[-3.0], [0], [3]])
    line = fit_line(q, q / 0.3 + 7 + luck)
    assert (line.c1_bar, line.c1_bar_error, line.intercept) == pytest.approx((0.3, 0, 7), abs=1e-9)
    assert line.intercept_error == pytest.approx(3**0.5)
    assert fit_speed(q, q / 0.3 + 5 * np.log(q) + luck)[0] == pytest.approx(0.3)


def test_a_histogram_is_a_density_centred_on_its_whole_numbers():
    bins = histogram([4, 5, 6, 7, 9], [1, 1, 1, 1, 4], 4)
    assert (bins["x"].tolist(), bins["y"].tolist()) == ([5.5, 9.5], [0.125, 0.125])


@pytest.mark.parametrize(
    ("ours", "error", "verdict"),
    [
        (1.04, 0.5, "holds"),
        (0.93, 0.02, "unclear"),
        (0.9, 0.02, "fails"),
        (1.06, math.nan, "fails"),
        (math.nan, 0, "untested"),
    ],
)
def test_verdicts(ours, error, verdict):
    assert Claim("name", 1, ours, error, 0.05, "", "").verdict == verdict


def test_ratios():
    assert ratio((10, 0.3), (5, 0.2)) == pytest.approx((2, 0.1))
    assert worst([(1.1, 0), (0.8, 1), (math.nan, 0)]) == (0.8, 1)
