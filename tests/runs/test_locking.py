import time
from concurrent.futures import ThreadPoolExecutor

from cladcheck.runs.locking import locked


def test_one_holder_at_a_time_though_the_lock_and_its_folder_keep_being_removed(tmp_path):
    folder, holders = tmp_path / "a" / "b", []

    def hold(number):
        with locked(folder):
            holders.append(number)
            time.sleep(0.0005)
            company = len(holders)
            holders.remove(number)
        return company

    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(hold, range(300))) == {1}
