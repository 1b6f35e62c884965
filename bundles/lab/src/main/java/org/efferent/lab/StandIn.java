package org.efferent.lab;

import java.util.function.UnaryOperator;
import org.efferent.engine.assembly.Branches;
import org.efferent.engine.profile.Profile;
import org.osgi.service.component.annotations.Component;

/** Knows when the decoder in use only stands in for one that a demo is still training. */
@Component(service = StandIn.class)
public final class StandIn {
  private volatile UnaryOperator<Profile> intended = UnaryOperator.identity();

  /** Notes that this profile's decoder stands in for another, for as long as it has this model. */
  public void begin(Profile meanwhile, String decoder) {
    String quick = Branches.inUse(meanwhile);
    String model = Branches.wiring(meanwhile).model();
    intended =
        live ->
            Branches.inUse(live).equals(quick)
                    && Branches.wiring(live).model().equals(model)
                    && live.find(decoder).isPresent()
                ? Branches.using(live, decoder)
                : live;
  }

  /** The live profile, with the decoder that was asked for in place of any stand-in. */
  public Profile intended(Profile live) {
    return intended.apply(live);
  }
}
