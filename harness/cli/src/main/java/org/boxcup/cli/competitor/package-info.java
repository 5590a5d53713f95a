/**
 * Other solvers: the forms in which they get a model, one adapter for each, and the check of their
 * answers.
 */
@NullMarked
package org.boxcup.cli.competitor;

import org.jspecify.annotations.NullMarked;
