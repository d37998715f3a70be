#pragma once

// The packed picture that scraps, albums and geoWrite documents share.

#include <optional>

#include "codecs/geos/decoders.h"

namespace relicfs::geos {

// An unpainted picture is only checked and measured.
enum class Colouring { kBlackOnWhite, kStored, kUnpainted };

// Nothing, and a report of the loss, if the record holds no picture.
std::optional<Image> read_picture(Decoding& decoding, size_t record_number, Colouring colouring);
std::optional<Image> read_picture(const Record& record, size_t record_number, Colouring colouring,
                                  ImageAllowance& allowance, Report& report);

// Its size on paper, where GEOS puts 80 dots in an inch.
constexpr double kPointsPerDot = 72.0 / 80;
PictureUse printed_use(const Document& document, size_t picture);

}  // namespace relicfs::geos
