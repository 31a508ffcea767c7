"""Real Spark gives what pandas gives. Starting it is dear, so all tests share one driver."""

import contextlib
import datetime as dt
import io
import os
import pickle
import re
import shutil
import signal
import socket
import sys
import threading
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pyspark
import pytest
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql

import bwbwg
from bwbwg._bridge import jvm
from bwbwg._input.spark import jobs, source
from support import COMPASS, ROOT, assert_same_fit, eventually, run, run_python

pytestmark = pytest.mark.filterwarnings("ignore:PySpark does not yet fully support", "ignore:The copy keyword")

SETTINGS = {
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    "spark.executor.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    "spark.executor.memory": "512m",
    # Far less than the rows of the large frames, so collecting those would fail.
    "spark.driver.maxResultSize": "2m",
    "spark.ui.enabled": "false",
    "spark.ui.liveUpdate.period": "0",
    "spark.ui.showConsoleProgress": "false",
    "spark.sql.shuffle.partitions": "3",
    "spark.sql.session.timeZone": "Asia/Kolkata",
}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A SPARK_HOME that workers may write in, and the jar at a path that needs escaping."""
    folder = tmp_path_factory.mktemp("spark")
    shutil.copytree(Path(pyspark.__file__).parent / "bin", folder / "bin")
    (folder / "jars").symlink_to(Path(pyspark.__file__).parent / "jars")
    jar = folder / "Zoë's files" / "bwbwg-bundle.jar"
    jar.parent.mkdir()
    shutil.copy(jvm.find_jar(), jar)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(jvm, "find_jar", lambda: jar)
        patch.chdir(folder)
        patch.setenv("SPARK_HOME", str(folder))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        yield folder
    if gateway := pyspark.SparkContext._gateway:
        gateway.shutdown()
        gateway.proc.communicate(timeout=60)
        pyspark.SparkContext._gateway = pyspark.SparkContext._jvm = None


@contextlib.contextmanager
def session(master, settings=None):
    handler = signal.getsignal(signal.SIGINT)
    try:
        with (
            SparkSession.builder.master(master)
            .config(map=SETTINGS | (settings or {"spark.plugins": ""}))
            .getOrCreate() as started
        ):
            yield started
    finally:
        signal.signal(signal.SIGINT, handler)


def readings(spark, rows, partitions):
    """Return wind with nulls, NaN, calms and variable directions. Its first and last partitions are empty."""
    labels = ", ".join(f"'{label}'" for label in COMPASS)
    return (
        spark.range(-rows, 2 * rows, 1, 3 * partitions)
        .where(f"id + 0 * spark_partition_id() between 0 and {rows - 1}")
        .selectExpr("id", "pmod(floor(5 + 4 * randn(1)), 16) as k", "sqrt(-log(rand(2))) as unit")
        .selectExpr(
            "id",
            "k",
            f"case id % 97 when 0 then null when 1 then 'VRB' else array({labels})[k] end as wd",
            "case id % 89 when 0 then null when 1 then double('NaN') when 2 then 0"
            " else round(unit * (4 + cos(k / 2.5)), 1) end as x",
        )
    )


def outcome(function, *arguments, **options):
    """Return a call's result and its warnings, without the rows' numbers, which Spark has not."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(*arguments, **options)
    return result, [unnumbered(each.message) for each in caught if issubclass(each.category, bwbwg.BwbwgWarning)]


def unnumbered(message):
    return re.sub(r"row\s\d+", "some row", str(message))


def assert_fits_as_pandas(frame, *arguments, function=bwbwg.fit_bwbwg, **options):
    expected, expected_warnings = outcome(function, *arguments, data=frame.toPandas(), **options)
    actual, actual_warnings = outcome(function, *arguments, data=frame, **options)
    assert_same_fit(actual, expected, tolerance=1e-6)
    assert actual.dropped == pytest.approx(expected.dropped)
    assert actual_warnings == expected_warnings
    assert str(actual.summary()).split() == unnumbered(expected.summary()).split()
    return actual


def assert_groups_as_pandas(frame, *arguments, **options):
    expected, expected_warnings = outcome(bwbwg.fit_bwbwg_by, *arguments, data=frame.toPandas(), **options)
    actual, actual_warnings = outcome(bwbwg.fit_bwbwg_by, *arguments, data=frame, **options)
    expected["warning"] = expected["warning"].map(unnumbered, na_action="ignore").astype(expected["warning"].dtype)
    pd.testing.assert_frame_equal(actual, expected, rtol=1e-5, atol=1e-6)
    assert actual_warnings == expected_warnings
    return actual


@pytest.fixture(scope="class")
def connect_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


@pytest.fixture(scope="class")
def spark(home, connect_port):
    connect = {
        "spark.plugins": "org.apache.spark.sql.connect.SparkConnectPlugin",
        "spark.connect.grpc.binding.address": "127.0.0.1",
        "spark.connect.grpc.binding.port": str(connect_port),
    }
    with session("local[2]", connect) as started:
        yield started


@pytest.fixture(scope="class")
def frame(spark):
    return readings(spark, 3000, 2).localCheckpoint()


class TestInOneProcess:
    def test_labels_nulls_and_empty_partitions(self, frame, monkeypatch):
        monkeypatch.setattr(source, "_FAN_IN", 3)
        fit = assert_fits_as_pandas(frame, "wd", "x")
        assert min(fit.dropped.values()) > 0
        assert fit.nobs + sum(fit.dropped.values()) == 3000

    def test_regression_with_odd_names(self, frame):
        odd = frame.toDF("X", "x", "wind.dir `16`", "Böe (m/s)")
        assert_fits_as_pandas(odd, "wind.dir `16`", "Böe (m/s)", function=bwbwg.fit_bwbwg_regression, epsilon=1)
        assert_fits_as_pandas(odd, "x", "Böe (m/s)", m=16, alpha=3)

    @pytest.mark.parametrize(
        ("columns", "options"),
        [
            (
                ["if(id % 50 = 0, 999, k * 22.5d) as d", "float(if(id % 31 = 0, 999.9, x)) as x", "id % 4 / 2 as w"],
                {"units": "degrees", "missing": [999, 999.9], "weights": "w", "calm": 0.5, "resolution": 0.1},
            ),
            (
                ["array('Nord', 'Ost', '南', 'West', '?')[k % 5] as d", "replace(string(x), '.', ',') as x"],
                {"levels": ["Nord", "Ost", "南", "West"], "missing": "?"},
            ),
            (
                ["k * pi() / 8 as d", "floor(nanvl(x, 1)) as x", "if(x >= 7, double('inf'), floor(x) + 1) as top"],
                {"units": "radians", "m": 8, "x_upper": "top"},
            ),
            (["timestamp_seconds(k * 5400 + id) as d", "decimal(nanvl(x, 1)) as x"], {"units": "hours"}),
            (["make_dt_interval(0, int(k), 40) as d", "if(id = 7, 1048, x) as x", "id > 5 as w"], {"weights": "w"}),
        ],
        ids=["degrees", "levels", "classes", "timestamps", "times of day"],
    )
    def test_input_options(self, frame, columns, options):
        assert_fits_as_pandas(frame.selectExpr(*columns), "d", "x", **options)

    def test_a_fit_needs_spark_no_longer_and_says_what_needs_rows(self, frame):
        fit = pickle.loads(pickle.dumps(bwbwg.fit_bwbwg(frame["wd"], 2 * frame["x"], data=frame)))
        local = frame.toPandas()
        expected = bwbwg.fit_bwbwg(local["wd"], 2 * local["x"])
        pd.testing.assert_frame_equal(fit.predict(["N", "SW"]), expected.predict(["N", "SW"]))
        assert bwbwg.independence_test(fit).statistic == pytest.approx(bwbwg.independence_test(expected).statistic)
        for needs_rows in (type(fit).residuals, bwbwg.bootstrap, lambda fit: bwbwg.independence_test(fit, "shift")):
            with pytest.raises(ValueError, match="Spark"):
                needs_rows(fit)

    @pytest.mark.parametrize("long_run", [0, 10**9], ids=["summaries travel", "rows travel"])
    def test_groups(self, frame, monkeypatch, long_run):
        monkeypatch.setattr(source, "_LONG_RUN", long_run)
        grouped = frame.selectExpr(
            # Mast "a" shows four points, but shares the sixteen of the others. Mast "A" is always calm.
            "array('a', 'A', 'é', null)[id % 4] as `mast.name`",
            "array(0d, -0d, double('NaN'), null, 1.5d)[id % 5] as q",
            "if(id % 4 = 0, array('N', 'E', 'S', 'W')[k % 4], wd) as wd",
            "case when id % 4 = 1 then 0 when id = 6 then 1048 else x end as x",
        )
        table = assert_groups_as_pandas(grouped, "wd", "x", by=["mast.name", "q"], epsilon=1)
        assert (len(table), table["error"].notna().sum()) == (12, 3)

    def test_groups_of_another_model_keep_their_fits(self, frame):
        grouped = frame.selectExpr("wd", "if(id % 3 = 0, 0, x) as x", "id % 3 as mast")
        given = {"by": "mast", "model": "weissvm", "keep_fits": True}
        table, expected = (bwbwg.fit_bwbwg_by("wd", "x", data=data, **given) for data in (grouped, grouped.toPandas()))
        others = table.columns.drop(["fit", "warning"])
        pd.testing.assert_frame_equal(table[others], expected[others], rtol=1e-5, atol=1e-6)
        assert table["fit"][0] is None
        pd.testing.assert_frame_equal(*(bwbwg.sector_table(each["fit"][2]) for each in (table, expected)), rtol=1e-5)
        assert table["fit"][2].score(data=grouped.where("mast = 2")) == pytest.approx(table["loglik"][2])

    def test_only_groups_with_many_rows_in_a_partition_travel_as_summaries(self, spark):
        rows = spark.range(0, 80_000, 1, 2).selectExpr("id % 2 as few", "id % 100 as many")
        assert source._has_long_runs(rows, ["few"])
        assert not source._has_long_runs(rows, ["many"])

    def test_a_warning_about_the_directions_is_given_once_for_all_groups(self, frame):
        tens = frame.selectExpr("id % 36 * 10 as d", "x", "id % 5 = 0 as fifth")
        with pytest.warns(bwbwg.DataWarning, match="unequal") as caught:
            table = bwbwg.fit_bwbwg_by("d", "x", by=tens["fifth"], data=tens, units="degrees", m=16)
        assert sum("unequal" in str(each.message) for each in caught) == 1
        assert table["fifth"].tolist() == [False, True]
        assert "unequal" not in " ".join(table["warning"].dropna())

    def test_keys_of_time_and_groups_without_a_usable_row(self, frame):
        calm = frame.selectExpr("wd", "0 as x", "date_from_unix_date(int(id % 2)) as day", "int(id % 2) as n")
        table = assert_groups_as_pandas(calm, "wd", "x", by=["day", "n"])
        assert table["day"].tolist() == [dt.date(1970, 1, 1), dt.date(1970, 1, 2)]

    def test_no_rows(self, frame):
        with pytest.raises(ValueError, match="no usable rows"):
            bwbwg.fit_bwbwg("wd", "x", data=frame.limit(0))
        assert_groups_as_pandas(frame.limit(0), "wd", "x", by="k")

    @pytest.mark.parametrize(
        "columns",
        [("wd", "if(id = 2000, -99, x) as x"), ("if(id < 1500, 'N', '13:00') as wd", "x")],
        ids=["in a partition", "between partitions"],
    )
    def test_bad_rows_get_the_engines_error(self, frame, columns):
        bad = frame.selectExpr(*columns)
        with pytest.raises(ValueError, match="missing=") as expected:
            bwbwg.fit_bwbwg("wd", "x", data=bad.toPandas())
        with pytest.raises(ValueError, match="missing=") as actual:
            bwbwg.fit_bwbwg("wd", "x", data=bad)
        assert str(actual.value) == unnumbered(expected.value)

    @pytest.mark.parametrize(
        ("change", "message"),
        [
            ({"x": "X"}, "Did you mean 'x'"),
            ({"x": "twice"}, "2 columns of that name"),
            ({"x": np.ones(3)}, "name of a column or a Spark Column"),
            ({"x": "list"}, "Spark type array<bigint>"),
            ({"x": "time"}, "x holds times"),
            ({"direction": "time"}, 'units="hours"'),
            ({"by": "list"}, "cannot serve as a key"),
            ({"m": 2}, "from 3 to"),
            ({"epsilon": 0}, "epsilon"),
        ],
    )
    def test_bad_arguments_are_refused_before_any_row_is_read(self, frame, monkeypatch, change, message):
        monkeypatch.delattr(jobs, "collect")
        wide = frame.selectExpr("*", "array(k) as list", "now() as time", "1 as twice", "2 as twice")
        arguments = {"direction": "wd", "x": "x", "data": wide, **change}
        with pytest.raises(ValueError, match=message):
            bwbwg.fit_bwbwg_by(**{"by": "k", **arguments})
        if "by" not in change:
            with pytest.raises(ValueError, match=message):
                bwbwg.fit_bwbwg(**arguments)

    def test_what_cannot_run_on_spark_says_so(self, spark, frame):
        with pytest.raises(ValueError, match="needs the rows in memory"):
            bwbwg.daily_peaks("id", "x", data=frame)
        with pytest.raises(ValueError, match="Pass its DataFrame as data="):
            bwbwg.fit_bwbwg(frame["wd"], frame["x"])
        with pytest.raises(ValueError, match="cannot work out"):
            bwbwg.fit_bwbwg("wd", sql.col("absent"), data=frame)
        with pytest.raises(ValueError, match="streaming"):
            bwbwg.fit_bwbwg("value", "value", data=spark.readStream.format("rate").load(), m=4)
        with pytest.raises(ValueError, match="time puts all the rows in order, but data is a Spark DataFrame"):
            bwbwg.fit_bwbwg("wd", "x", data=frame, time="id")
        with pytest.raises(ValueError, match="date_trunc"):
            bwbwg.fit_bwbwg_by("wd", "x", by=pd.Grouper(key="id", freq="D"), data=frame)
        with pytest.raises(ValueError, match="needs the rows in memory"):
            bwbwg.compare_models("wd", "x", data=frame, folds=3)

    def test_spark_connect(self, frame, connect_port, tmp_path):
        """The driver is a Connect server too. CONNECT_PYTHON may name a Python that has only pyspark-client."""
        frame.coalesce(2).selectExpr("*", "array('a', null, 'b')[id % 3] as mast").createOrReplaceGlobalTempView(
            "readings"
        )
        script = f"""
            import pickle
            sys.modules["pyspark.core"] = None  # the part that pyspark-client lacks
            from pyspark.sql import SparkSession

            spark = SparkSession.builder.remote("sc://127.0.0.1:{connect_port}").getOrCreate()
            spark.conf.set("spark.sql.execution.arrow.maxRecordsPerBatch", "400")
            data = spark.table("global_temp.readings")
            found = [
                bwbwg.fit_bwbwg("wd", data["x"], data=data, resolution=0.1),
                bwbwg.fit_bwbwg_by("wd", "x", by="mast", data=data),
            ]
            try:
                bwbwg.fit_bwbwg("wd", data["x"] - 99, data=data)
            except ValueError as refusal:
                found.append(str(refusal))
            from bwbwg._input.spark import jobs
            from bwbwg._input.spark.connect import map_partitions

            other = bwbwg._bridge.message.packed({{"version": "0.0.1"}})
            try:
                jobs.collect(map_partitions(data.limit(1), other, "reply binary"))
            except bwbwg.EngineError as failure:
                found.append(str(failure))
            with open({str(tmp_path / "found")!r}, "wb") as file:
                pickle.dump(found, file)
        """
        run_python(script, python=os.environ.get("CONNECT_PYTHON", sys.executable))
        fit, table, refusal, failure = pickle.loads((tmp_path / "found").read_bytes())
        local = frame.sparkSession.table("global_temp.readings").toPandas()
        expected = bwbwg.fit_bwbwg("wd", "x", data=local, resolution=0.1)
        assert_same_fit(fit, expected, tolerance=1e-6)
        assert fit.dropped == expected.dropped
        groups = bwbwg.fit_bwbwg_by("wd", "x", by="mast", data=local)
        pd.testing.assert_frame_equal(table.drop(columns="warning"), groups.drop(columns="warning"), rtol=1e-5)
        assert re.search(r"x has -\d+.* in some row", refusal)
        assert re.search(r"the client has 0\.0\.1.*install .*classic Spark session", failure)

    @pytest.mark.parametrize("handler", ["PySpark's", "Python's"])
    def test_progress_shows_and_ctrl_c_stops_the_job(self, spark, frame, fit, station, monkeypatch, handler):
        terminal = io.StringIO()
        terminal.isatty = lambda: True
        monkeypatch.setattr(sys, "stderr", terminal)
        # Three of the four partitions have one row, and the last would take days.
        endless = spark.range(0, 3, 1, 3).union(spark.range(0, 10**14, 1, 1))

        def interrupt():
            try:
                eventually(lambda: "75%" in terminal.getvalue(), 60)
            finally:
                os.kill(os.getpid(), signal.SIGINT)

        before = signal.getsignal(signal.SIGINT)
        signal.signal(signal.SIGINT, before if handler == "PySpark's" else signal.default_int_handler)
        threading.Thread(target=interrupt).start()
        try:
            with pytest.raises(KeyboardInterrupt):
                bwbwg.fit_bwbwg(sql.col("id") % 16, sql.col("id") % 7, data=endless, m=16)
        finally:
            signal.signal(signal.SIGINT, before)
        assert "75%" in terminal.getvalue()
        tracker = spark.sparkContext._jsc.sc().statusTracker()
        eventually(lambda: not any(each.numRunningTasks() for each in tracker.getExecutorInfos()))
        assert frame.count() == 3000
        assert_same_fit(bwbwg.fit_bwbwg("wd", "x", data=station), fit)

    def test_the_manuals_page(self, spark):
        page = (ROOT / "docs" / "spark.md").read_text(encoding="utf-8")
        namespace = {}
        exec("\n".join(re.findall(r"^```python\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)), namespace)
        assert namespace["table"]["nobs"].sum() == namespace["fit"].nobs > 0


def test_executors_in_processes_of_their_own_need_nothing_installed(home):
    with session("local-cluster[2, 1, 512]") as spark:
        spark.conf.set("spark.sql.adaptive.coalescePartitions.enabled", "false")
        eventually(lambda: spark.sparkContext.defaultParallelism == 2, 120)
        assert_fits_as_pandas(readings(spark, 3000, 2), "wd", "x")
        large = readings(spark, 600_000, 2).selectExpr("wd", "x", "id % 1200 as cell")
        table = bwbwg.fit_bwbwg_by("wd", "x", by="cell", data=large, alpha=5, epsilon=1)
        assert table["cell"].tolist() == list(range(1200))
        assert set(table[["nobs", "missing", "calm", "variable"]].sum(axis="columns")) == {500}
        expected = bwbwg.fit_bwbwg("wd", "x", data=large.where("cell = 777").toPandas(), alpha=5, epsilon=1)
        assert table["loglik"][777] == pytest.approx(expected.loglik, abs=1e-6)
        commands = []
        for child in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.NoSuchProcess):
                commands.append(" ".join(child.cmdline()))
        assert sum("CoarseGrainedExecutorBackend" in command for command in commands) == 2
        assert not any("pyspark.daemon" in command for command in commands)


def test_the_java_example(home, tmp_path, station):
    station.loc[3, "wd"] = station.loc[5, "x"] = None
    (tmp_path / "rows").mkdir()
    for start in range(0, len(station), 200):
        station[start : start + 200].to_csv(tmp_path / "rows" / f"{start}.csv", index=False)
    example = ROOT / "bindings" / "examples" / "SparkExample.java"
    path = os.pathsep.join([str(home / "jars" / "*"), str(jvm.find_jar())])
    run(["javac", "-proc:none", "-cp", path, "-d", tmp_path / "classes", example])
    run(["jar", "cf", tmp_path / "example.jar", "-C", tmp_path / "classes", "."])
    settings = [f"--conf={name}={value}" for name, value in SETTINGS.items()]
    submit = [home / "bin" / "spark-submit", "--master=local[2]", *settings, "--jars", jvm.find_jar()]
    printed = run([*submit, "--class=SparkExample", tmp_path / "example.jar", tmp_path / "rows"]).stdout
    assert printed.strip() == str(bwbwg.fit_bwbwg("wd", "x", data=station)).strip()
