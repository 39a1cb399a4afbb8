//! Wormhole routing with finite buffers, after Hu and Kleinrock.
