/** What every reader and writer of users' files shares: decoding, located errors, suggestions for a mistyped name, number formats, hashes, and writing a file whole or not at all. */
@NullMarked
package org.plumecast.simulator.internal.text;

import org.jspecify.annotations.NullMarked;
