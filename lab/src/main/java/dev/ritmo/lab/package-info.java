/**
 * The lab scores, trains, studies and times Ritmo. Its tests hold the rest against public recordings and reference
 * values.
 */
@NullMarked
package dev.ritmo.lab;

import org.jspecify.annotations.NullMarked;
