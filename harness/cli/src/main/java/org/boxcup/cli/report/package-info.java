/** Findings, tables, figures and the page, all computed from stored rows. */
@NullMarked
package org.boxcup.cli.report;

import org.jspecify.annotations.NullMarked;
