package org.bwbwg.bridge.spark;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.UndeclaredThrowableException;

/** The little of Spark's public API that executors call, looked up by name so that the build needs no Spark. */
final class SparkApi {
    static final Class<?> PARTITION_FUNCTION = load("org.apache.spark.api.java.function.MapPartitionsFunction");

    private static final MethodHandle GET;
    private static final MethodHandle CREATE;

    static {
        Class<?> row = load("org.apache.spark.sql.Row");
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        try {
            GET = lookup.findVirtual(row, "get", MethodType.methodType(Object.class, int.class))
                    .asType(MethodType.methodType(Object.class, Object.class, int.class));
            CREATE = lookup.findStatic(load("org.apache.spark.sql.RowFactory"), "create",
                    MethodType.methodType(row, Object[].class)).asFixedArity()
                    .asType(MethodType.methodType(Object.class, Object[].class));
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException("This version of Spark lacks a method that bwbwg needs.", changed);
        }
    }

    private SparkApi() {
    }

    /** Returns a field of a Spark row, which may be null. */
    static Object get(Object row, int field) {
        try {
            return (Object) GET.invokeExact(row, field);
        } catch (Throwable thrown) {
            throw new UndeclaredThrowableException(thrown);
        }
    }

    /** Returns a Spark row. */
    static Object row(Object... fields) {
        try {
            return (Object) CREATE.invokeExact(fields);
        } catch (Throwable thrown) {
            throw new UndeclaredThrowableException(thrown);
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException absent) {
            throw new IllegalStateException("This code runs only inside Spark.", absent);
        }
    }
}
