import time

import psutil

from femgen.study.workers import Lost, run_all


def outcomes(expressions, **options):
    """Each expression's value, evaluated in a worker."""
    return dict(run_all(eval, expressions, **options))


def test_a_crash_an_error_and_a_hang_each_fail_alone():
    crash, error, hang = "__import__('os').abort()", "1 / 0", "__import__('time').sleep(600)"
    found = outcomes([crash, error, hang, "print('noise') or 4", "5"], jobs=2, timeout=2)
    assert "crashed (Aborted)" in found[crash].reason
    assert found[error] == Lost("ZeroDivisionError: division by zero")
    assert found[hang].timed_out
    assert [found["print('noise') or 4"], found["5"]] == [4, 5]


def test_the_worker_that_outgrows_the_memory_fails_alone():
    swell = "(b'x' * 300 * 2**20, __import__('time').sleep(600))"
    refused = "bytearray(2**60)"
    found = outcomes([swell, refused, "1"], jobs=1, memory=200 * 2**20)
    assert "out of memory" in found[swell].reason
    assert "out of memory" in found[refused].reason
    assert found["1"] == 1


def test_a_worker_has_one_thread():
    cores = "__import__('femgen.resources').resources.granted_cores()"
    assert outcomes([cores]) == {cores: 1}


def test_closing_the_pool_ends_what_a_worker_started():
    start = "__import__('subprocess').Popen(['sleep', '600'], start_new_session=True).pid"
    running = run_all(eval, [start, "__import__('time').sleep(600)"], jobs=1)
    solver = psutil.Process(next(running)[1])
    running.close()
    for _ in range(200):
        if not solver.is_running() or solver.status() == psutil.STATUS_ZOMBIE:
            return
        time.sleep(0.05)
    solver.kill()
    raise AssertionError("the worker's child outlived the pool")


def test_a_message_that_every_item_sends_is_heard_once():
    heard = []
    tell = "__import__('femgen.study.workers.child').study.workers.child.tell"
    outcomes([f"{tell}('{word}')" for word in ("a", "a", "b", "a")], jobs=1, notify=heard.append)
    assert heard == ["a", "b"]
