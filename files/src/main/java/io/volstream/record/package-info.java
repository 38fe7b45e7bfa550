/** The engine's rows as the records of the published schemas, in Avro and in JSON. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.record;
