//! The plugins, through their public interface.

mod experiments;
mod siscone;
