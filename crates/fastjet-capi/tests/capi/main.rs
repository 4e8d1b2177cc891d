//! Programs in C, C++ and Fortran, built against the package that `cargo xtask dist` lays out.

mod c;
mod cpp;
mod fortran;
mod header;
mod package;
