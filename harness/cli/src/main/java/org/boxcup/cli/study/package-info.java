/** Batch studies: read the description, plan the jobs, run what is missing, store the rows. */
@NullMarked
package org.boxcup.cli.study;

import org.jspecify.annotations.NullMarked;
