// Asks for a level. It uses only .NET, so it goes in a Unity project's Assets as it is (except for
// WebGL, which has no HttpClient). In a MonoBehaviour:
//
//     string[] rows = await new LevelwrightClient(url, key).GetRows(matchId, "&preset=caverns");
//     for (int y = 0; y < rows.Length; y++)
//         for (int x = 0; x < rows[y].Length; x++)
//             if (rows[y][x] == '#') Instantiate(wall, new Vector3(x, 0, -y), Quaternion.identity);
using System;
using System.Net.Http;
using System.Net.Http.Headers;
using System.Threading.Tasks;

public sealed class LevelwrightClient
{
    readonly HttpClient http = new HttpClient();
    readonly string url;

    public LevelwrightClient(string url, string key = null)
    {
        this.url = url;
        if (!string.IsNullOrEmpty(key))
            http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", key);
    }

    /// <summary>The level's rows, top first. <paramref name="options"/> continues the query string.</summary>
    public async Task<string[]> GetRows(string seed, string options = "")
    {
        using (var reply = await http.GetAsync($"{url}/v1/levels?format=txt&seed={Uri.EscapeDataString(seed)}{options}"))
        {
            string body = await reply.Content.ReadAsStringAsync();
            if (!reply.IsSuccessStatusCode)
                throw new HttpRequestException(body);
            return body.TrimEnd('\n').Split('\n');
        }
    }
}
