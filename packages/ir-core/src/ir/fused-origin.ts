import { FusedLocation, type Location } from "../attributes/location.ts";
import { LocationSource } from "../source-file.ts";
import type { Operation } from "./operation.ts";

/** Each link of a chain fuses the locations of all before it, so without a limit they would grow as its square. */
const MOST_LOCATIONS = 32;

interface Place {
  readonly origin: Location | LocationSource;
  readonly offset: number;
}

/** The locations of several operations, fused only if someone asks. Few ever do. */
export class FusedOrigin extends LocationSource {
  /** None of them is another `FusedOrigin`. */
  private readonly places: Place[] = [];

  constructor(ops: readonly Operation[]) {
    super();
    for (let i = 0; i < ops.length; i++) {
      const { origin, offset } = ops[i];
      if (origin instanceof FusedOrigin) for (const place of origin.places) this.add(place);
      else this.add({ origin, offset });
    }
    if (this.places.length > MOST_LOCATIONS) this.places.length = MOST_LOCATIONS / 2;
  }

  pointAt(): undefined {
    return undefined;
  }

  locationAt(): Location {
    const fused = FusedLocation.get(
      this.places.map(({ origin, offset }) =>
        origin instanceof LocationSource ? origin.locationAt(offset) : origin,
      ),
    );
    return fused instanceof FusedLocation && fused.locations.length > MOST_LOCATIONS
      ? FusedLocation.get(fused.locations.slice(0, MOST_LOCATIONS / 2), fused.metadata)
      : fused;
  }

  private add(place: Place): void {
    const { places } = this;
    for (let i = 0; i < places.length; i++)
      if (places[i].origin === place.origin && places[i].offset === place.offset) return;
    places.push(place);
  }
}
