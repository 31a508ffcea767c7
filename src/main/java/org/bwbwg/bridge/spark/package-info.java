/**
 * What runs on Spark's executors. Start from {@link org.bwbwg.bridge.spark.SparkFunction}, which carries a request
 * there.
 */
package org.bwbwg.bridge.spark;
