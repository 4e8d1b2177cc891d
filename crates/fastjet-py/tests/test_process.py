"""Threads, forks, signals and pickles."""

import copy
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import awkward as ak
import numpy as np
import psutil
import pytest
from support import FIXTURES, RELEASED, assert_same, rows_of, stored

import fastjet_rs as fj


def jets(threads):
    return fj.ClusterSequence(stored("pp"), "antikt", threads=threads).constituent_index()


def test_any_number_of_threads_gives_the_same():
    expected = jets(1)
    with ThreadPoolExecutor(3) as pool:
        for result in pool.map(jets, [None, 2, 7, 10_000]):
            assert_same(result, expected)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_threads_work_after_a_fork():
    expected = jets(2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert_same(pool.apply_async(jets, [2]).get(timeout=300), expected)


@pytest.mark.parametrize("threads", [1, 3, None])
def test_another_thread_runs_during_a_call_and_can_interrupt_it(threads):
    """The call would take hours. Only a thread that gets the GIL meanwhile can end it."""
    rows = rows_of(stored("pp")[0])[:30]
    block = np.broadcast_to(rows, (100_000, *rows.shape)).copy()
    finder, process = fj.JetFinder(area="active,repeat=10"), psutil.Process()
    main, seen = threading.main_thread(), []

    def busy_time():
        return next(it.user_time for it in process.threads() if it.id == main.native_id)

    def interrupt(start, threads_before):
        while busy_time() < start + 0.5:
            threading.Event().wait(0.02)
        seen.append(process.num_threads() - threads_before)
        os.kill(os.getpid(), signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    watcher = threading.Thread(target=interrupt, args=(busy_time(), process.num_threads()))
    try:
        with pytest.raises(KeyboardInterrupt):
            watcher.start()
            finder.from_padded(block, threads=threads)
    finally:
        watcher.join()
        signal.signal(signal.SIGINT, previous)
    # The watcher is one more, and the calling thread one fewer.
    if threads:
        assert seen == [threads]
    else:
        assert 1 <= seen[0] <= os.cpu_count()


PICKLED = [
    fj.JetDefinition(fj.genkt_algorithm, 0.1 + 0.2, -0.5, fj.WTA_pt_scheme, fj.N2Tiled),
    fj.JetDefinition("siscone,R=0.7,overlap=0.6"),
    fj.JetFinder("kt,R=0.6", ptmin=5, area="voronoi", groom="trim", observables=["d2"]),
    fj.PseudoJet(1, 2, 3, 4.5),
]


@pytest.mark.parametrize("value", PICKLED, ids=repr)
def test_pickles(value):
    assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value


def test_pickles_of_areas_particles_and_errors():
    area = fj.AreaDefinition(fj.passive_area, fj.GhostedAreaSpec(-1.0, 3.0, 2, 0.02))
    particle = fj.PseudoJet(1, 2, 3, 4)
    particle.set_user_index(7)
    particle.set_python_info({"charge": -1})
    copies = pickle.loads(pickle.dumps([area, particle, fj.FastJetError("why")]))
    assert str(copies[0]) == str(area)
    assert (copies[1].user_index(), copies[1].python_info()) == (7, {"charge": -1})
    assert repr(copies[2]) == "FastJetError('why')"


def test_results_pickle_and_have_behaviours_in_a_fresh_process():
    script = f"""
import pickle, fastjet_rs as fj
events = fj.read({str(FIXTURES / "events/pp.txt")!r})
for particles in events, events[0]:
    jets = pickle.loads(pickle.dumps(fj.JetFinder(ptmin=50)(particles))).jets
    print(jets.ndim, jets.pt.type.content)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert printed == "2 var * float64\n1 float64\n"


def test_pickles_of_the_first_release_open():
    pickled = (RELEASED / "definitions.pickle").read_bytes()
    *values, area = pickle.loads(pickled)
    assert values == PICKLED
    assert str(area) == str(fj.AreaDefinition(fj.passive_area, fj.GhostedAreaSpec(3.0, 2)))


def test_finders_that_the_first_release_pickled_open_and_run():
    pickled = pickle.loads((RELEASED / "finders.pickle").read_bytes())
    background = {"rho": "grid,rapmax=2", "subtract": True, "subtract_mass": True}
    expected = [
        fj.JetFinder(),
        fj.JetFinder("kt,R=0.6,scheme=WTA_pt", ptmin=5, jet_rapmax=2.5),
        fj.JetFinder("eekt", njets=2),
        fj.JetFinder("kt", dcut=30.0),
        fj.JetFinder("eekt", ycut=0.01),
        fj.JetFinder(
            "siscone,R=0.7", ptmin=10.5, area="passive,maxrap=3,ghost_area=0.05", **background
        ),
        fj.JetFinder(
            "ca,R=1",
            pileup="softkiller,size=0.5",
            groom=["trim,R=0.3", "softdrop,beta=2"],
            observables=["tau21", "d2,beta=2,name=d"],
        ),
    ]
    assert pickled == expected
    particles = stored("pp-hard")[:2]
    for old, new in zip(pickled, expected, strict=True):
        assert ak.array_equal(old(particles), new(particles), equal_nan=True)
