/** The fast path. A plume that is too dilute to change the flow, in a flow that is steady between changes of its wells, needs the flow solved once for each such period, and after that only the transport package. */
@NullMarked
package org.plumecast.simulator.internal.dilute;

import org.jspecify.annotations.NullMarked;
