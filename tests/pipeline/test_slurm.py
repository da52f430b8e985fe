"""The quick study through a real one-node SLURM on loopback: `make test-slurm`.

It needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
"""

import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from running import run, tables

pytestmark = pytest.mark.slurm
CONFIG = """\
ClusterName=polypath
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={home}/munge.socket
StateSaveLocation={home}
SlurmdSpoolDir={home}
SlurmctldPidFile={home}/slurmctld.pid
SlurmdPidFile={home}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
MinJobAge=3600
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "SLURM kept us waiting"
        time.sleep(0.3)


def pinned_to(home):
    """An environment whose clients know only this cluster, even where SLURM_CONF gets dropped."""
    (home / "bin").mkdir()
    for client in ["sacct", "sacctmgr", "sbatch", "scancel", "scontrol", "sinfo", "squeue", "srun"]:
        script = f'#!/bin/sh\nSLURM_CONF={home}/slurm.conf exec {shutil.which(client)} "$@"\n'
        (home / "bin" / client).write_text(script)
        (home / "bin" / client).chmod(0o755)
    return os.environ | {
        "SLURM_CONF": f"{home}/slurm.conf",
        "PATH": f"{home}/bin:{os.environ['PATH']}",
    }


@pytest.fixture(scope="module")
def slurm():
    """The environment of a cluster whose daemons run for as long as the tests do."""
    missing = [
        name for name in ("munged", "slurmctld", "slurmd", "sbatch") if not shutil.which(name)
    ]
    assert not missing and os.geteuid() == 0, __doc__
    with tempfile.TemporaryDirectory() as name:
        home, host = Path(name), socket.gethostname().partition(".")[0]
        assert socket.gethostbyname(host).startswith("127."), "the host's name must mean loopback"
        home.chmod(0o755)
        (home / "slurm.conf").write_text(
            CONFIG.format(home=home, host=host, ports=[free_port(), free_port()])
        )
        (home / "munge.key").write_bytes(os.urandom(128))
        (home / "munge.key").chmod(0o600)
        env = pinned_to(home)
        files = [f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "seed")]
        daemons = [
            subprocess.Popen(
                ["munged", "--foreground", "--force", f"--socket={home}/munge.socket", *files]
            )
        ]
        try:
            wait_until((home / "munge.socket").exists)
            daemons += [
                subprocess.Popen([daemon, "-D"], env=env) for daemon in ("slurmctld", "slurmd")
            ]
            wait_until(
                lambda: b"idle" in subprocess.run(["sinfo"], env=env, capture_output=True).stdout
            )
            yield env
        finally:
            subprocess.run(["scancel", "--user=root"], env=env, timeout=60)
            for daemon in reversed(daemons):
                daemon.terminate()
                daemon.wait(30)


def jobs(env, state):
    listing = ["squeue", "--noheader", f"--states={state}", "--format=%i"]
    return subprocess.check_output(listing, env=env, text=True).split()


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    run(folder := tmp_path_factory.mktemp("local"))
    return tables(folder)


def test_slurm_gives_the_tables_of_a_local_run(slurm, local, tmp_path):
    before = len(jobs(slurm, "COMPLETED"))
    options = ["--profile", "slurm", "--seconds-between-status-checks", "2", "--verbose"]
    output = run(tmp_path, *options, env=slurm)
    assert tables(tmp_path) == local
    submitted = len(re.findall("has been submitted", output))
    assert submitted == len(jobs(slurm, "COMPLETED")) - before
    assert 10 < submitted < 50  # of some 100 jobs, since the short ones are grouped


GENERIC = [
    *("--profile", "cluster-generic", "--cluster-generic-cancel-cmd", "scancel"),
    "--cluster-generic-submit-cmd",
    "sbatch --parsable -c {threads} --mem {resources.mem_mb} -t {resources.runtime}",
]


def test_the_generic_profile_works_with_a_scheduler_put_in(slurm, local, tmp_path):
    run(tmp_path, "results/tables/paths.csv", *GENERIC, env=slurm)
    assert "results/tables/paths.csv" in tables(tmp_path)
    assert tables(tmp_path).items() <= local.items()


def test_a_job_that_the_scheduler_kills_is_tried_again(slurm, local, tmp_path):
    target = "results/tables/purging.csv"
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(run, tmp_path, target, *GENERIC, env=slurm)
        wait_until(lambda: jobs(slurm, "RUNNING"))
        (victim,) = jobs(slurm, "RUNNING")
        subprocess.run(["scancel", "--signal=KILL", "--full", victim], env=slurm, check=True)
        running.result()
    assert victim not in jobs(slurm, "COMPLETED")
    assert tables(tmp_path)[target] == local[target]


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_melt_runs_on_its_mpi_tasks(slurm, tmp_path, ranks):
    changes = {"melt": {"pushoff_steps": 600, "relax_steps": 200}, "lammps": {"ranks": ranks}}
    for name, options in ("cluster", ["--profile", "slurm"]), ("local", []):
        (tmp_path / name).mkdir()
        run(tmp_path / name, "results/melts/0.data.xz", *options, changes=changes, env=slurm)
    (log,) = tmp_path.glob("cluster/results/checkpoints/0/*/1.log")
    assert f"with {ranks} MPI tasks" in log.read_text()
    assert len({file.read_bytes() for file in tmp_path.glob("*/results/melts/0.data.xz")}) == 1
