/**
 * What crosses the bridge: a {@link org.bwbwg.bridge.wire.Message} of named vectors, the tables in it, and its bytes.
 */
package org.bwbwg.bridge.wire;
