#pragma once

namespace relicfs {

// The record of what a derived folder was made from.
class Provenance {};

}  // namespace relicfs
