#pragma once

#include <string>
#include <string_view>

namespace relicfs::mail {

// Stands in where an address names no host. RFC 2606 reserves the domain, so no reply can stray.
constexpr std::string_view kUnknownHost = "unknown.invalid";

enum class AddressRole { kAuthor, kRecipients };

// Appends the RFC 5322 form of a list of addresses to `out`.
// Gives false if the list is usable as it stands; what was appended is then of no use.
bool repair_addresses(std::string_view list, AddressRole role, std::string& out);

}  // namespace relicfs::mail
