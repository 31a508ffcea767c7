import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.bwbwg.data.InputOptions;
import org.bwbwg.data.Summary;
import org.bwbwg.fit.BwbwgModel;

/** Fits the compass labels {@code wd} and the speeds {@code x} of a CSV file on Spark. See docs/spark.md. */
public final class SparkExample {
    private SparkExample() {
    }

    /** Takes the path of the file, or of a folder of them. */
    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder().appName("bwbwg").getOrCreate();
        JavaRDD<Row> rows = spark.read().option("header", true).csv(arguments[0])
                .selectExpr("wd", "cast(x as double)").javaRDD();

        // Each partition becomes one summary of bounded size, and only summaries travel.
        Summary all = rows.treeAggregate(new Summary(InputOptions.DEFAULT.withoutRowNumbers()),
                (summary, row) -> summary.add(row.getString(0), row.isNullAt(1) ? Double.NaN : row.getDouble(1)),
                Summary::merge);

        System.out.println(BwbwgModel.FREE.fit(all.tally()));
        spark.stop();
    }
}
