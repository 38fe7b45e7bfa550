/** Opens a file of any kind as a sequence of samples. */
@org.jetbrains.annotations.ApiStatus.Internal
package io.volstream.file;
