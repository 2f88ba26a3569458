/**
 * Seeded damage to a feed, of the kinds that a ward does to it. {@link dev.ritmo.lab.damage.Damage} names each kind, and
 * each is a small class that reads clean frames and gives damaged ones.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.lab.damage;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
