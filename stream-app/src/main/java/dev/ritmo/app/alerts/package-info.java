/**
 * Rules, and the episodes that they raise and clear.
 *
 * <p>Each channel keeps a trigger for each rule, which applies persistence and hysteresis on the channel's own clock.
 * The bed only counts triggers, so one device with a wrong clock cannot upset the rest.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.ritmo.app.alerts;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
