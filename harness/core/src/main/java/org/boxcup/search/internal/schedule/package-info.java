/** Which methods run, and their turns. */
@NullMarked
package org.boxcup.search.internal.schedule;

import org.jspecify.annotations.NullMarked;
