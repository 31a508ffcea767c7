/**
 * Messages in the caller's own language. Errors, warnings and advice are written once, with the names of the Python
 * package, and {@link org.bwbwg.internal.message.Caller} puts R's or Java's names in their place.
 */
package org.bwbwg.internal.message;
