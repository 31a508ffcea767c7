/**
 * The facade's operations, a class for each subject. Each reads a request, calls the public API and writes the reply.
 * Start from {@link org.bwbwg.bridge.operations.FitOperations}.
 */
package org.bwbwg.bridge.operations;
