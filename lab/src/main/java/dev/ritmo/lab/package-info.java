/** The lab holds Ritmo against public recordings and reference values, and times it. Its programs are its tests. */
@NullMarked
package dev.ritmo.lab;

import org.jspecify.annotations.NullMarked;
