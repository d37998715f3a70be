#pragma once

// The national versions of ISO 646, which put their own letters on some codes of ASCII.

#include <array>
#include <string_view>

namespace relicfs {

struct NationalSet {
  static constexpr std::string_view kCodes = "#$@[\\]^`{|}~";

  // In plain words; a variant has only its registered name.
  std::string_view name;
  // What follows "iso646-" in its registered name.
  std::string_view country;
  // The national standard, as iconv names it.
  std::string_view standard;
  // One for each of kCodes.
  std::u32string_view letters;
};

inline constexpr std::array kNationalSets{
    NationalSet{"ascii", "us", "ansi_x3.4-1968", U"#$@[\\]^`{|}~"},
    NationalSet{"german", "de", "din_66003", U"#$§ÄÖÜ^`äöüß"},
    NationalSet{"british", "gb", "bs_4730", U"£$@[\\]^`{|}‾"},
    NationalSet{"canadian", "ca", "csa_z243.4-1985-1", U"#$àâçêîôéùèû"},
    NationalSet{"danish", "dk", "ds_2089", U"#$@ÆØÅ^`æøå~"},
    NationalSet{"french", "fr", "nf_z_62-010", U"£$à°ç§^µéùè¨"},
    NationalSet{"hungarian", "hu", "msz_7795.3", U"#¤ÁÉÖÜ^áéöü˝"},
    NationalSet{"italian", "it", "iso-ir-15", U"£$§°çé^ùàòèì"},
    NationalSet{"norwegian", "no", "ns_4551-1", U"#$@ÆØÅ^`æøå‾"},
    NationalSet{"portuguese", "pt", "iso-ir-16", U"#$§ÃÇÕ^`ãçõ°"},
    NationalSet{"spanish", "es", "iso-ir-17", U"£$§¡Ñ¿^`°ñç~"},
    NationalSet{"swedish", "se", "sen_850200_b", U"#¤@ÄÖÅ^`äöå‾"},
    NationalSet{"finnish", "fi", "sen_850200_b", U"#¤@ÄÖÅ^`äöå‾"},
    NationalSet{"yugoslav", "yu", "jus_i.b1.002", U"#$ŽŠĐĆČžšđćč"},
    NationalSet{"iso646-ca2", "ca2", "csa_z243.4-1985-2", U"#$àâçêÉôéùèû"},
    NationalSet{"iso646-cn", "cn", "gb_1988-80", U"#¥@[\\]^`{|}‾"},
    NationalSet{"iso646-cu", "cu", "nc_nc00-10", U"#¤@¡Ñ]¿`´ñ[¨"},
    NationalSet{"iso646-es2", "es2", "iso-ir-85", U"#$•¡ÑÇ¿`´ñç¨"},
    NationalSet{"iso646-fr1", "fr1", "nf_z_62-010_1973", U"£$à°ç§^`éùè¨"},
    NationalSet{"iso646-jp", "jp", "jis_c6220-1969-ro", U"#$@[¥]^`{|}‾"},
    NationalSet{"iso646-kr", "kr", "ksc5636", U"#$@[₩]^`{|}~"},
    NationalSet{"iso646-no2", "no2", "ns_4551-2", U"§$@ÆØÅ^`æøå|"},
    NationalSet{"iso646-pt2", "pt2", "iso-ir-84", U"#$´ÃÇÕ^`ãçõ~"},
    NationalSet{"iso646-se2", "se2", "sen_850200_c", U"#¤ÉÄÖÅÜéäöåü"},
};

// By "swedish", "se", "iso646-se" or "sen_850200_b", in small letters. Null if there is none.
constexpr const NationalSet* find_national_set(std::string_view name) {
  constexpr std::string_view kPrefix = "iso646-";
  const std::string_view country = name.substr(name.starts_with(kPrefix) ? kPrefix.size() : 0);
  for (const NationalSet& set : kNationalSets) {
    if (name == set.name || name == set.standard || country == set.country) {
      return &set;
    }
  }
  return nullptr;
}

}  // namespace relicfs
