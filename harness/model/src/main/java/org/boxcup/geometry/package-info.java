/**
 * The relaxations of one product x1·x2·x3 over a box: their rows, extreme points and volumes.
 * Nothing here loads a native library.
 */
@NullMarked
package org.boxcup.geometry;

import org.jspecify.annotations.NullMarked;
