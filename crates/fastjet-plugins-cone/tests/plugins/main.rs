//! The plugins, through their public interface.

mod siscone;
