/** What a study found, as tables and plots, and as a page that needs no other file. */
@NullMarked
package dev.ritmo.lab.findings;

import org.jspecify.annotations.NullMarked;
