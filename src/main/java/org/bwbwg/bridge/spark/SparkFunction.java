package org.bwbwg.bridge.spark;

import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import org.bwbwg.bridge.wire.Wire;

/**
 * Carries a request to Spark's executors, as a {@code MapPartitionsFunction}. Python makes one in Spark's driver. Its
 * contract is in {@code bindings/README.md}.
 */
public final class SparkFunction implements InvocationHandler, Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] request;

    /** Takes a request, encoded as replies are. */
    public SparkFunction(byte[] request) {
        this.request = request.clone();
    }

    /** Returns this as an instance of Spark's interface. */
    public Object proxy() {
        return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {SparkApi.PARTITION_FUNCTION}, this);
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        return switch (method.getName()) {
            case "call" -> new SparkPartition(Wire.decode(request), (Iterator<?>) arguments[0]);
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> hashCode();
            case "toString" -> "bwbwg";
            default -> throw new UnsupportedOperationException(method.toString());
        };
    }
}
