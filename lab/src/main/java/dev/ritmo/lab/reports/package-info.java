/** Self-contained pages about recordings. */
@NullMarked
package dev.ritmo.lab.reports;

import org.jspecify.annotations.NullMarked;
