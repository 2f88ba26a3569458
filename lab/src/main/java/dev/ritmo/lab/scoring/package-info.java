/** The engine's beats and alerts, held against the labels of recordings. */
@NullMarked
package dev.ritmo.lab.scoring;

import org.jspecify.annotations.NullMarked;
