/**
 * What Commons Math lacks or does too slowly. It is internal, and knows nothing of the models. The searches start from
 * {@link org.bwbwg.numerics.Newton}, and work on all cores through {@link org.bwbwg.numerics.Parallel}.
 */
package org.bwbwg.numerics;
