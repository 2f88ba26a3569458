/** The theses' experiments, each of which gives tables and plots. */
@NullMarked
package dev.ritmo.lab.studies;

import org.jspecify.annotations.NullMarked;
