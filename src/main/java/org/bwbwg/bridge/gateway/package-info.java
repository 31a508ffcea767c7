/**
 * The process that serves Python over a socket on the loopback interface. Start from
 * {@link org.bwbwg.bridge.gateway.Gateway}.
 */
package org.bwbwg.bridge.gateway;
