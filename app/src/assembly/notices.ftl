Third-party notices

The folder lib holds the following libraries, unchanged, each under the licence that its publisher declares. Where a
publisher has put its licence text and notices into its jar, they are there, most often under META-INF. The sources of a
library are at its address. Every report.html holds a copy of Apache ECharts.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.name!library.artifactId} (${library.groupId}:${library.artifactId}:${library.version})
<#if library.url??>
    ${library.url}
</#if>
<#list library.licenses as licence>
    ${licence.name!"Licence"}<#if licence.url??>: ${licence.url}</#if>
<#else>
    ${entry.getValue()?join(", ")}
</#list>

</#list>
