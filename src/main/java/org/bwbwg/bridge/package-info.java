/**
 * The one entry through which Python and R call the engine. It is internal. Start from {@link org.bwbwg.bridge.Facade},
 * whose contract is in {@code bindings/README.md}.
 */
package org.bwbwg.bridge;
